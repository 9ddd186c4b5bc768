export interface Options {
  /** New values, by parameter key. Text is read as on the page, so "70%" will do. */
  set?: Record<string, number | string>;
  /** In the notation, such as "FIT 45-75, 1". The study's own, if not given. */
  strategies?: string[];
  threshold?: number;
  engine?: "cohort" | "individual" | "lesion";
  people?: number;
  seed?: number;
  draws?: number;
}

export type Status = "efficient" | "dominated" | "extendedly_dominated";

/** Per person alive and undiagnosed at the start age. */
export interface Outcomes {
  name: string;
  cost: number;
  life_years: number;
  qalys: number;
  undiscounted: { cost: number; life_years: number; qalys: number };
  cases: number;
  screen_detected_cases: number;
  deaths: number;
  colonoscopies: number;
  complications: number;
  tests: Record<string, number>;
  status: Status;
  icer: number | null;
  warnings: string[];
}

export interface Uncertainty {
  strategies: { name: string; cost: number; effect: number; status: Status; icer: number | null; probability_best: number }[];
  optimal: string;
  evpi: number;
  threshold: number;
}

export interface Parameter {
  key: string;
  value: number | string;
  label: string;
  source: string;
  evidence: "published" | "calibrated" | "assumed";
  range: [number, number] | null;
}

/** `study` is "japan", "england", "norway", "us", or the text of a study file. Bad input throws an Error. */
export function run(study: string, options?: Options): { strategies: Outcomes[]; optimal: string; threshold: number };
export function psa(study: string, options?: Options): Uncertainty;
export function params(study: string, options?: Options): { parameters: Parameter[] };
