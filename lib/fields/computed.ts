import type { Computation, Field, Values } from "./contract";

/**
 * Makes a field read-only, and has the server work it out whenever a save changes one of the fields in `from`.
 * The result is stored, so it can be filtered and ordered by.
 */
export function computed<Stored, Prop, Inputs extends object = Values>(
  { type, options }: Field<Stored, Prop>,
  computation: Computation<Inputs, NoInfer<Stored>>,
): Field<Stored, Prop> {
  return { type, options: { ...options, computed: computation as Computation<object, Stored> } };
}
