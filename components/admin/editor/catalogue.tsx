import { Square } from "lucide-react";
import type { ReactNode } from "react";
import { describeFields, type FieldDescriptors } from "#lib/fields/descriptors";
import { labelOf } from "#lib/fields/values";
import { allows } from "#lib/model/layout";
import type { PageParts } from "#lib/model/model";

export interface ComponentInfo {
  readonly key: string;
  readonly label: string;
  readonly description: string | undefined;
  readonly icon: ReactNode;
  readonly fields: FieldDescriptors;
}

export interface SectionInfo {
  readonly name: string;
  readonly label: string;
  /** The keys of the components that it allows. */
  readonly allowed: readonly string[];
  readonly min: number;
  readonly max: number;
  readonly inheritable: boolean;
}

export interface LayoutInfo {
  readonly key: string;
  readonly label: string;
  readonly description: string | undefined;
  readonly fields: FieldDescriptors;
  readonly sections: readonly SectionInfo[];
}

/** The site's layouts and components, in a form that can travel to the browser. */
export interface Catalogue {
  readonly layouts: readonly LayoutInfo[];
  readonly components: ReadonlyMap<string, ComponentInfo>;
}

export function catalogueOf(parts: PageParts): Catalogue {
  const components = [...parts.components.values()];
  return {
    components: new Map(
      components.map(({ key, label, description, icon: Icon = Square, fields }) => [
        key,
        { key, label, description, icon: <Icon />, fields: describeFields(fields) },
      ]),
    ),
    layouts: [...parts.layouts.values()].map(({ key, label, description, fields, sections }) => ({
      key,
      label,
      description,
      fields: describeFields(fields),
      sections: Object.entries(sections).map(([name, section]) => ({
        name,
        label: labelOf(name, section),
        allowed: components
          .filter((component) => allows(section, component))
          .map((component) => component.key),
        min: section.min ?? 0,
        max: section.max ?? Infinity,
        inheritable: section.inheritable ?? false,
      })),
    })),
  };
}
