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
  /** Whether a PSA draws among all the natural histories. If not given, it does in a plan. */
  pool_profiles?: boolean;
}

/** What is not given is as the study has it. */
export interface ProjectOptions extends Options {
  /** The programme so far, in the notation. */
  current?: string;
  /** The year in which it began. */
  since?: number;
  /** The share who have taken part in it. */
  current_uptake?: number;
  /** The year in which the strategies take over. */
  first_year?: number;
  years?: number;
  /** The years over which they reach everyone. */
  phase_in?: number;
  /** How much higher the risk is for each later year of birth among those under 50, as a share. */
  risk_trend?: number;
  /** Whether each strategy gets its 95% `intervals`, which takes about ten times as long. */
  ranges?: boolean;
}

/** "not_judged" is for a plan that was fitted without health spending, until it has prices of its own. */
export type Status = "efficient" | "dominated" | "extendedly_dominated" | "not_judged";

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
  strategies: { name: string; cost: number; effect: number; status: Status; icer: number | null; probability_best: number | null }[];
  /** Null where the strategies are not judged, as are `evpi` and each `probability_best`. */
  optimal: string | null;
  /** Only for a fitted plan that has any. */
  warnings?: string[];
  evpi: number | null;
  threshold: number;
  /** These two only for a study with several natural histories. */
  verdict_holds?: boolean;
  natural_histories?: { id: string; optimal: string; loss: number }[];
}

/** Counts for the whole population in one year, undiscounted. */
export interface Figures {
  people: number;
  invitations: number;
  tests: Record<string, number>;
  positives: number;
  colonoscopies: number;
  colonoscopies_by_reason: Record<"screening" | "follow_up" | "surveillance" | "symptoms", number>;
  cases: number;
  cases_by_stage: Record<string, number>;
  deaths: number;
  life_years: number;
  nurse_endoscopists: number;
  consultants: number;
  endoscopy_units: number;
  programme_cost: number;
  care_cost: number;
}

export interface Year extends Figures {
  year: number;
  net_cost: number;
  against_current: Figures;
}

/** Each holds 95%, from low to high. */
export interface Intervals extends Record<"deaths_prevented" | "net_cost" | "peak_colonoscopies" | "peak_cost", [number, number]> {
  by_year: Record<"positives" | "colonoscopies" | "programme_colonoscopies" | "cases" | "deaths" | "deaths_prevented" | "programme_cost" | "net_cost", [number, number]>[];
}

export interface Projection {
  strategies: { name: string; by_year: Year[]; deaths_prevented: number; deaths_fall_from: number | null; paid_back_in: number | null; peak_colonoscopies: number; intervals?: Intervals }[];
  current: { name: string; since: number | null; by_year: Year[] };
  population: string;
  warnings: string[];
}

export interface Parameter {
  key: string;
  value: number | string;
  label: string;
  source: string;
  evidence: "published" | "calibrated" | "assumed" | "borrowed" | "own";
  range: [number, number] | null;
}

/** Each file's text or bytes, under its name. */
export type Files = Record<string, string | Uint8Array>;

/** As `--where`, `--column`, `--value` and `--unit`. */
export interface ReadOptions {
  where?: Record<string, number | string>;
  columns?: Record<string, string>;
  values?: Record<string, number | string | (number | string)[]>;
  units?: Record<string, string>;
}

/** Each is as the flag of `polypath fit`. */
export interface FitOptions extends ReadOptions {
  from?: string;
  figures?: Partial<Record<"population" | "share_over_65" | "life_expectancy_at_60" | "incidence" | "mortality" | "health_spending", number>>;
  year?: number;
  current?: string;
  since?: number;
  set?: Record<string, number | string>;
  currency?: string;
  exchange_rate?: number;
  threshold?: number;
}

export interface Fit {
  /** The text of the plan's study file, which the other functions take. */
  study: string;
  /** Rates per 100,000. `to_age` is the age after a band's last. */
  targets: { measure: "incidence" | "mortality"; sex: "male" | "female" | null; from_age: number; to_age: number; target: number; model: number }[];
  /** How the files were read. */
  account: string[];
  warnings: string[];
}

export type Curve = "exponential" | "weibull" | "gompertz" | "log_normal" | "log_logistic";

/** Each is as the flag of `polypath survival`. */
export interface SurvivalOptions extends ReadOptions {
  patients?: number;
  curve?: Curve;
  study?: string;
  all_causes?: boolean;
  stages?: Record<string, string>;
}

export interface Survival {
  best: Curve;
  chosen: Curve;
  groups: { name: string; observed: { years: number; survival: number }[]; curves: { curve: Curve; parameters: Record<string, number>; aic: number | null; bic: number | null; yearly_mortality: number[] }[] }[];
  /** The text of the study with the chosen curves, if one was named. */
  study: string | null;
  account: string[];
  warnings: string[];
}

/** `study` is the id of a built-in study, such as "japan" or "us-plan", or the text of a study file. Bad input throws an Error. */
export function run(study: string, options?: Options): { strategies: Outcomes[]; optimal: string | null; threshold: number; warnings: string[] };
export function psa(study: string, options?: Options): Uncertainty;
export function project(study: string, options?: ProjectOptions): Projection;
export function params(study: string, options?: Options): { parameters: Parameter[] };
export function fit(files: Files, options?: FitOptions): Fit;
/** Takes one file. */
export function survival(files: Files, options?: SurvivalOptions): Survival;
