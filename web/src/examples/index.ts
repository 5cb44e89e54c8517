// The Examples menu, in order. The page opens on the first. An instance's `name` is the page's title and
// its `description` the two sentences under it.
import type { GenerateOptions, Instance } from "#flowplan/page";
import type { Settings } from "../model/settings.ts";
import { dairies } from "./dairies.ts";
import { lesson, PLAIN_STEPS } from "./lesson.ts";
import { orchards, springWater, widgets } from "./networks.ts";
import { paperMills } from "./paper-mills.ts";
import { roadSalt } from "./road-salt.ts";
import { grainSilos, tileWorks } from "./simplifications.ts";
import { warehouses, workshops } from "./sites.ts";
import { quarries } from "./tableau.ts";
import { aircraft, canneries } from "./textbook.ts";

export interface Example {
  /** `#example=<id>` opens it, so it never changes. */
  id: string;
  title: string;
  /** A few words for the menu. */
  summary: string;
  /** The caller lends the generator, so that the page can run it in a worker. */
  instance: (
    generate: (options: GenerateOptions) => Instance | Promise<Instance>,
  ) => Instance | Promise<Instance>;
  /** The view, method and switches that it opens with. */
  settings?: Partial<Settings>;
}

export const EXAMPLES: Example[] = [
  { id: "dairies", title: "A week at four dairies", summary: "Every part of the model", instance: dairies },
  {
    id: "lesson",
    title: "A lesson",
    summary: "Decomposition, round by round",
    instance: lesson,
    settings: PLAIN_STEPS,
  },
  {
    id: "tableau",
    title: "A first tableau",
    summary: "North-west corner, Vogel and the u–v method",
    instance: quarries,
    settings: { view: "steps", start: "north-west" },
  },
  {
    id: "canneries",
    title: "Dantzig’s canneries",
    summary: "The classic transportation problem",
    instance: canneries,
  },
  {
    id: "aircraft",
    title: "Ferguson and Dantzig’s aircraft",
    summary: "What a fleet is worth",
    instance: aircraft,
    settings: { view: "prices" },
  },
  {
    id: "tiles",
    title: "One scarce resource a plant",
    summary: "The paper’s first simplification",
    instance: tileWorks,
    settings: PLAIN_STEPS,
  },
  {
    id: "grain",
    title: "A common unit of transport",
    summary: "The paper’s second simplification",
    instance: grainSilos,
    settings: PLAIN_STEPS,
  },
  {
    id: "paper-mills",
    title: "Where to build paper mills",
    summary: "The author’s own application",
    instance: paperMills,
    settings: { view: "sites" },
  },
  { id: "road-salt", title: "Road salt in a cold week", summary: "When no plan fits", instance: roadSalt },
  {
    id: "widgets",
    title: "Winston’s widgets",
    summary: "The classic transshipment problem",
    instance: widgets,
  },
  {
    id: "spring-water",
    title: "Spring water through three depots",
    summary: "Two levels, with full lanes",
    instance: springWater,
  },
  {
    id: "apples",
    title: "Where to sell the apples",
    summary: "The most profit, and a contract",
    instance: orchards,
  },
  {
    id: "workshops",
    title: "Which of three workshops",
    summary: "Fixed costs, to check by hand",
    instance: workshops,
    settings: { view: "sites" },
  },
  {
    id: "warehouses",
    title: "Where should the warehouses go",
    summary: "Choosing sites on a map",
    instance: warehouses,
    settings: { view: "sites" },
  },
  {
    id: "million",
    title: "A million routes",
    summary: "Generated and solved in this tab",
    instance: async (generate) => ({
      ...(await generate({ plants: 25, markets: 1000, transports: 4, products: 10, resources: 3 })),
      name: "A million routes",
      description:
        "25 plants, 1,000 markets, 4 transports and 10 products make a million routes, generated just now in " +
        "this tab. Look at the time it took, and at how few prices steer 10,000 demands. The figures are made up.",
    }),
  },
];
