/** Cell A1 of the first sheet. Cell B1 holds the version. */
export const WORKBOOK_MARK = "flowplan workbook";
export const RESULTS_MARK = "flowplan results";
export const WORKBOOK_VERSION = 1;

/** The first sheet has a row for each. */
export const ABOUT_KEYS = ["name", "description", "currency"] as const;
