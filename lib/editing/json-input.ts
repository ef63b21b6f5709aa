/**
 * Lets a server action take its input as JSON text too. React encodes an object value by value, which for a long
 * page holds up typing. Text that is no JSON goes to the action as it is, to be refused there.
 */
export function takingJson<Input, Result>(
  action: (input: Input) => Promise<Result>,
): (input: Input | Json<Input>) => Promise<Result> {
  return async (input) => action(fromJson(input));
}

/** The JSON text of a value of this type. */
export type Json<Value> = string & { readonly of?: Value };

export function toJson<Value>(value: Value): Json<Value> {
  return JSON.stringify(value);
}

export function fromJson<Value>(input: Value | Json<Value>): Value {
  try {
    return typeof input === "string" ? (JSON.parse(input) as Value) : input;
  } catch {
    return input as Value;
  }
}
