/** Cell A1 of the first sheet. Cell B1 holds the version. */
export const WORKBOOK_MARK = "flowplan workbook";
export const RESULTS_MARK = "flowplan results";
export const RESULTS_VERSION = 1;

/** A workbook's version is the format of the instance in it. */
export const LATEST_WORKBOOK_VERSION = 2;

/** The first sheet has a row for each. */
export const ABOUT_KEYS = ["name", "description", "currency"] as const;

/** A row of the first sheet that names the tables which were given as rows. */
export const LISTS_KEY = "lists";

/** Version 2: the sheets for what is not a table. A rule's sites go on in the cells to the right. */
export const NETWORK_SHEETS = {
  depots: { name: "Depots", header: ["depot"] },
  distance: { name: "Distance from coordinates", header: ["from", "unit", "detour"] },
  siteRules: { name: "Site rules", header: ["atLeast", "atMost", "among", "sites"] },
} as const;

export const AMONG = { all: "all candidates", listed: "these" } as const;
