// Puts plants and markets on the page, by latitude and longitude or by x and y.
import { extent, max } from "d3-array";
import {
  type GeoProjection,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoEqualEarth,
  geoPath,
} from "d3-geo";
import { feature } from "topojson-client";
import world from "world-atlas/countries-50m.json";
import type { PageInstance } from "../../model/instance.ts";
import { locatedPlaces, locatorOf, onEarth, onPlane, type Point } from "../../model/places.ts";

const EARTH_RADIUS_KM = 6371;
/** The coast is right to some kilometres only, so on a closer map it would put towns in the sea. */
const LEAST_KM_WITH_LAND = 200;
/** In radians from the centre. Places farther apart need a map of the world. */
const WIDEST_REGION = 1;

type Topology = Parameters<typeof feature>[0];

function projectionFor(coordinates: Point[]): { projection: GeoProjection; radians: number } {
  const [lon, lat] = geoCentroid({ type: "MultiPoint", coordinates });
  const radians = max(coordinates, (point) => geoDistance(point, [lon, lat])) ?? Math.PI;
  const projection =
    radians < WIDEST_REGION ? geoAzimuthalEqualArea().rotate([-lon, -lat]).clipAngle(120) : geoEqualEarth();
  return { projection: projection.scale(1).translate([0, 0]), radians };
}

export interface Geography {
  plants: Map<string, Point>;
  markets: Map<string, Point>;
  /** SVG paths. */
  land?: string;
  borders?: string;
  /** At the centre of a regional map. */
  pixelsPerKm?: number;
  height: number;
}

/** Fills the width, and as much of `mostHeight` as the places need. */
export function geographyOf(
  instance: PageInstance,
  width: number,
  mostHeight: number,
  margin: number,
): Geography {
  const locate = locatorOf(instance) ?? onPlane;
  const members = locatedPlaces(instance);
  const coordinates = members.map((member) => locate(member) as Point);
  const globe = locate === onEarth ? projectionFor(coordinates) : undefined;
  const flat = coordinates.map((point) => globe?.projection(point) ?? [point[0], -point[1]]);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(flat, (point) => point[axis]) as Point);
  const fit = Math.min((width - 2 * margin) / (right - left), (mostHeight - 2 * margin) / (bottom - top));
  const scale = Number.isFinite(fit) ? fit : EARTH_RADIUS_KM;
  const height = Math.max(0.6 * mostHeight, scale * (bottom - top) + 2 * margin);
  const shift: Point = [(width - scale * (left + right)) / 2, (height - scale * (top + bottom)) / 2];
  const placed = members.map(({ name }, at): [string, Point] => [
    name,
    [shift[0] + scale * flat[at][0], shift[1] + scale * flat[at][1]],
  ]);
  const plantCount = instance.plants.length;
  const places = {
    plants: new Map(placed.slice(0, plantCount)),
    markets: new Map(placed.slice(plantCount)),
    height,
  };
  if (!globe) return places;

  const pixelsPerKm = scale / EARTH_RADIUS_KM;
  const projection = globe.projection
    .scale(scale)
    .translate(shift)
    .clipExtent([
      [0, 0],
      [width, height],
    ]);
  const path = geoPath(projection).digits(1);
  const topology = world as unknown as Topology;
  const { land, borders } = topology.objects;
  return {
    ...places,
    ...(height / pixelsPerKm >= LEAST_KM_WITH_LAND && {
      land: path(feature(topology, land)) ?? "",
      borders: path(feature(topology, borders)) ?? "",
    }),
    pixelsPerKm: globe.radians < WIDEST_REGION ? pixelsPerKm : undefined,
  };
}
