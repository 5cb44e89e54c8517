import { geoDistance } from "d3-geo";

export interface Place {
  name: string;
  lat: number;
  lon: number;
}

export const place = (name: string, lat: number, lon: number): Place => ({ name, lat, lon });

const EARTH_RADIUS_KM = 6371;
const DETOUR = 1.2;
const LOCAL_KM = 20;

/** By plant and market: made-up overland kilometres, a fifth more than the crow flies, to the nearest `step`. */
export const kilometres = (plants: Place[], markets: Place[], step = 10): number[][] =>
  plants.map((from) =>
    markets.map((to) => {
      const direct = EARTH_RADIUS_KM * geoDistance([from.lon, from.lat], [to.lon, to.lat]);
      return Math.max(LOCAL_KM, step * Math.round((DETOUR * direct) / step));
    }),
  );
