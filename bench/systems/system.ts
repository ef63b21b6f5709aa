import type { Question } from "../content/employees";
import type { Place, Tree } from "../content/pages";
import type { Server } from "../rig/processes";

export const ADMINISTRATOR = { email: "bench@example.org", password: "forty-one steps to the lantern" };

/** What is seeded. */
export interface Content {
  readonly size: number;
  readonly tree: Tree;
  readonly employees: number;
  /** How many revisions the page whose history is read has. */
  readonly revisions: number;
}

export interface StartOptions {
  readonly isUncached?: boolean;
  /** Another way to the same database. */
  readonly databaseUrl?: string;
}

/** A system's HTTP API, as an administrator. Each call checks its answer, and gives its time in milliseconds. */
export interface Api {
  /** Sends the whole page as seeded, with this lead. */
  saveDraft(place: Place, lead: string): Promise<number>;
  publish(place: Place): Promise<number>;
  listEmployees(question: Question): Promise<number>;
}

/** The paths of the admin's screens. */
export interface Screens {
  readonly signIn: string;
  readonly list: string;
  editor(place: Place): string;
}

/** One side of the comparison. */
export interface System {
  readonly name: "Footlight" | "Payload";
  readonly databaseUrl: string;
  readonly screens: Screens;
  /** Where a server that was started as uncached renders the page for each request. */
  uncachedPath(place: Place): string;
  /** Installs and seeds what is missing. */
  seed(): Promise<void>;
  /** Builds with no cache of an earlier build, and gives the seconds that this took. */
  build(): Promise<number>;
  /** Seeds and builds first, if it must. */
  start(options?: StartOptions): Promise<Server>;
  connect(server: Server): Promise<Api>;
}
