export { createField } from "./fields/contract";
export type {
  Field,
  FieldOptions,
  Fields,
  FieldType,
  FindTarget,
  LinkTarget,
  PropsOf,
  StoredOf,
} from "./fields/contract";
export { field } from "./fields/field";
export type { Link, LinkValue } from "./fields/link";
export type { RichTextDocument, RichTextMark, RichTextNode } from "./fields/rich-text/document";
export { richTextFromHtml } from "./fields/rich-text/html/from-html";
export { defineComponent, type Component, type Wrapper } from "./model/component";
export { defineEntity, type Entity } from "./model/entity";
export { defineJob, type Job } from "./model/job";
export { defineLayout, type Layout, type Section } from "./model/layout";
export { defineListener, type Change, type Listener, type TaskContext } from "./model/listener";
export { defineSeed, type Seed } from "./model/seed";
export { defineModule, defineSite, type Module, type Site } from "./model/site";
export type { ViewProps } from "./model/view";
export type { Seeder } from "./content/seeder";
export type { CurrentPage, NavigationItem, PageLink } from "./pages/current-page";
export type { Block } from "./pages/page-data";
