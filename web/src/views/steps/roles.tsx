import { count } from "../../format.ts";
import { measure } from "../wording.ts";
import type { Limit } from "./limits.ts";
import "./roles.css";

const MOST_NAMED = 3;

const linesFor = (limits: Limit[], noun: string): string[] =>
  limits.length > MOST_NAMED
    ? [count(limits.length, noun)]
    : limits.map(({ name, size, unit }) => `${name}: ${measure(size, unit)}`);

const Role = ({ name, duties }: { name: string; duties: string[] }) => (
  <div class="role">
    <p>
      The <strong>{name}</strong> sees
    </p>
    <ul>
      {duties.map((duty) => (
        <li key={duty}>{duty}</li>
      ))}
    </ul>
  </div>
);

/** Which part of the problem each side holds, and what passes between them in a round. */
export const Roles = ({ resources, fleets }: { resources: Limit[]; fleets: Limit[] }) => (
  <div class="roles">
    <Role name="master" duties={linesFor(resources, "resource limit")} />
    <div class="role-messages">
      <span>prices</span>
      <span>a plan</span>
    </div>
    <Role name="subproblem" duties={["Every demand and route", ...linesFor(fleets, "fleet")]} />
  </div>
);
