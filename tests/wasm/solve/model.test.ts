import { expect, test } from "vitest";
import { flatModel } from "../../../wasm/src/engine/flat-model.ts";
import { routeCosts } from "../../../wasm/src/engine/route-values.ts";
import { everyKey, rewritten, sampleInstances, valueAt } from "./instances.ts";

function routeCost(instance, route) {
  const at = (name, key = route) => valueAt(instance, name, key);
  const closed = at("productivity") === 0 || at("distance") === Infinity || at("freightRate") === Infinity;
  const resources = instance.resources.map((resource) => {
    const key = { ...route, resource };
    return at("resourceUse", key) * (at("resourceCost", key) + at("buildCost", key));
  });
  const freight = closed ? Infinity : at("distance") * at("freightRate");
  return resources.reduce((sum, part) => sum + part, at("productionCost") + at("deliveryCost") + freight);
}

test("the core sees each table as the format defines it, whatever its axes and their order", async () => {
  for (const instance of sampleInstances(150, 1)) {
    const { variables, uses, limits, demands } = await flatModel(instance);
    const column = (name, axes) => everyKey(instance, axes).map((key) => valueAt(instance, name, key));
    const routes = everyKey(instance, ["product", "market", "plant", "transport"]);
    expect([...(await routeCosts(instance))]).toEqual(
      routes.map((route) => expect.closeTo(routeCost(instance, route), 10)),
    );
    expect(limits.map(({ value }) => value)).toEqual(
      [...column("resourceLimit", ["plant", "resource"]), ...column("fleet", ["transport"])].filter(
        Number.isFinite,
      ),
    );
    expect([...demands]).toEqual(column("demand", ["product", "market"]));
    expect([...variables.cost].filter((_, at) => variables.route[at] < 0)).toEqual(
      column("shortageCost", ["product", "market"]).filter(Number.isFinite),
    );
    const amountsOn = (route) =>
      limits.map(({ kind, key }) => {
        if (kind === "fleet")
          return key.transport === route.transport ? 1 / valueAt(instance, "productivity", route) : 0;
        return key.plant === route.plant ? valueAt(instance, "resourceUse", { ...route, ...key }) : 0;
      });
    const open = routes.filter((route) => routeCost(instance, route) < Infinity);
    expect([...uses.amount]).toEqual(open.flatMap(amountsOn).filter((amount) => amount !== 0));
  }
});

test("rows give the same model as values", async () => {
  for (const instance of sampleInstances(50, 2)) {
    expect(await flatModel(rewritten(instance, (_name, _key, value) => value))).toEqual(
      await flatModel(instance),
    );
  }
});
