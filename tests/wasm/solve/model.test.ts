import { expect, test } from "vitest";
import { flatModel } from "../../../wasm/src/engine/flat-model.ts";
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
    const model = await flatModel(instance);
    const column = (name, axes) => everyKey(instance, axes).map((key) => valueAt(instance, name, key));
    const routeAxes = ["product", "market", "plant", "transport"];
    expect([...model.cost]).toEqual(
      everyKey(instance, routeAxes).map((route) => expect.closeTo(routeCost(instance, route), 10)),
    );
    expect([...model.load]).toEqual(
      column("productivity", routeAxes).map((carried) => carried && 1 / carried),
    );
    expect([...model.use]).toEqual(column("resourceUse", ["product", "plant", "resource"]));
    expect([...model.limit]).toEqual([
      ...column("resourceLimit", ["plant", "resource"]),
      ...column("fleet", ["transport"]),
    ]);
    expect([...model.demand]).toEqual(column("demand", ["product", "market"]));
    expect([...model.shortageCost]).toEqual(column("shortageCost", ["product", "market"]));
  }
});

test("rows give the same model as values", async () => {
  for (const instance of sampleInstances(50, 2)) {
    expect(await flatModel(rewritten(instance, (_name, _key, value) => value))).toEqual(
      await flatModel(instance),
    );
  }
});
