import { Square } from "lucide-react";
import type { ReactNode } from "react";
import { describeFields, type FieldDescriptors } from "#lib/fields/descriptors";
import { labelOf } from "#lib/fields/values";
import { allows, type Sections } from "#lib/model/layout";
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
  /** For a detail layout, what its pages show. */
  readonly templateOf: string | undefined;
}

/** The site's layouts and components, in a form that can travel to the browser. */
export interface Catalogue {
  readonly layouts: readonly LayoutInfo[];
  readonly components: ReadonlyMap<string, ComponentInfo>;
}

export function catalogueOf(parts: PageParts): Catalogue {
  const components = [...parts.components.values()].map((component): ComponentInfo => {
    const { key, label, description, icon: Icon = Square } = component;
    return { key, label, description, icon: <Icon />, fields: describeFields(component) };
  });
  const layouts = [...parts.layouts.values()].map((layout): LayoutInfo => {
    const { key, label, description, sections, detail } = layout;
    return {
      ...{ key, label, description },
      fields: describeFields(layout),
      sections: describeSections(parts, sections),
      templateOf: detail?.entity.pluralLabel.toLowerCase(),
    };
  });
  return { layouts, components: new Map(components.map((component) => [component.key, component])) };
}

export function describeSections({ components }: PageParts, sections: Sections): SectionInfo[] {
  return Object.entries(sections).map(([name, section]) => ({
    name,
    label: labelOf(name, section),
    allowed: [...components.values()].filter((component) => allows(section, component)).map(({ key }) => key),
    min: section.min ?? 0,
    max: section.max ?? Infinity,
    inheritable: section.inheritable ?? false,
  }));
}
