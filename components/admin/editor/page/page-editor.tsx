"use client";

import type { ReactNode } from "react";
import { lazyPart } from "#components/ui/lazy-part";
import type { FieldDescriptors } from "#lib/fields/descriptors";
import { fieldsFrom } from "../../fields/registry";
import type { EditorProps } from "../editor-context";
import { EditorFrame } from "../editor-frame";
import { ContentPanel } from "./content-panel";
import { layoutIn } from "./layout-in";

export { Shell } from "../../shell/shell";

const SettingsPanel = lazyPart(() => import("./settings-panel").then((loaded) => loaded.SettingsPanel));

export interface PageInfo extends Readonly<Record<"title" | "settings" | "seo", FieldDescriptors>> {
  /** Undefined for a website. */
  readonly parentPath: string | undefined;
}

export function PageEditor({ page, ...props }: EditorProps & { page: PageInfo }): ReactNode {
  const { catalogue } = props;
  const joined = (all: readonly FieldDescriptors[]) => Object.assign({}, ...all.map(fieldsFrom));
  return (
    <EditorFrame
      {...props}
      fields={{
        own: joined([page.title, page.settings, page.seo]),
        layout: joined(catalogue.layouts.map(({ fields }) => fields)),
      }}
      tabs={[
        { id: "content", label: "Content", panel: <ContentPanel page={page} /> },
        { id: "settings", label: "Settings", panel: <SettingsPanel page={page} /> },
      ]}
      tabOf={(name) => (["title", "fields", "sections"].includes(name) ? undefined : "settings")}
      sectionsFor={(data) => layoutIn(catalogue, data).sections}
    />
  );
}
