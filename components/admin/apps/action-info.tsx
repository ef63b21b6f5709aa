import type { ReactNode } from "react";
import { describeFields, type FieldDescriptors } from "#lib/fields/descriptors";
import type { Action } from "#lib/model/action";

/** A developer's action, in a form that can travel to the browser. */
export interface ActionInfo extends Pick<
  Action,
  "key" | "label" | "description" | "confirm" | "isDangerous"
> {
  readonly icon: ReactNode;
  readonly isForRows: boolean;
  readonly fields: FieldDescriptors;
}

export function describeAction(action: Action): ActionInfo {
  const { key, label, description, confirm, isDangerous, icon: Icon, entity } = action;
  return {
    ...{ key, label, description, confirm, isDangerous },
    icon: Icon && <Icon />,
    isForRows: entity !== undefined,
    fields: describeFields(action),
  };
}
