export type { Grant } from "./access/grants";
export type { Asset } from "./assets/asset";
export { asset } from "./assets/asset-entity";
export type { ImageAttributes, ImageOptions } from "./assets/image-attributes";
export { pageCache, type Validity } from "./cache/api";
export type { Purge } from "./cache/purge";
export type { Revision } from "./content/history";
export type { Seeder } from "./content/seeder";
export { content } from "./data/content";
export type { Delivery, PublishOptions } from "./data/publish";
export type { EntryWith, Include, ListOptions, Stage } from "./data/read";
export type { SearchOptions } from "./data/search";
export { afterCommit, transaction } from "./data/transaction";
export type { Restriction } from "./data/write";
export { field } from "./fields/field";
export * from "./fields/index";
export type { Link, LinkValue } from "./fields/link";
export type { ItemProps, ItemStored, NestedModel, NestedProps } from "./fields/nested/model";
export type { RichTextDocument, RichTextMark, RichTextNode } from "./fields/rich-text/document";
export { richTextFromHtml } from "./fields/rich-text/html/from-html";
export { defineSelectable, type Option, type Selectable } from "./fields/select/options";
export { defineFormAction, type FormAction, type Submission } from "./forms/action";
export { defineForms } from "./forms/module";
export type { FormWords } from "./forms/words";
export { cancelJob, scheduleJob } from "./jobs/schedule";
export { html, type Html } from "./mail/html";
export type { Mail } from "./mail/queue";
export { defineAction, type Action } from "./model/action";
export { actionsView, defineApp, formView, tableView, treeView, type App, type AppView } from "./model/app";
export { defineArea, type Area, type Limit, type Provider } from "./model/area";
export { defineComponent, type Component, type Wrapper } from "./model/component";
export { defineDetailLayout, type Meta, type Route } from "./model/detail-layout";
export { defineEntity, type Direction, type Entity } from "./model/entity";
export { defineJob, type Job, type JobContext, type JobSubject } from "./model/job";
export { defineLayout, type Layout, type Section } from "./model/layout";
export { defineListener, type Change, type Listener, type TaskContext } from "./model/listener";
export { defineNestedModel } from "./model/nested-model";
export { defineSeed, type Seed } from "./model/seed";
export { defineModule, defineSite, type Module, type Site } from "./model/site";
export type { ViewProps } from "./model/view";
export type { Hold } from "./operations/actor";
export { isRefusal, Refusal, type Problem, type RefusalCode } from "./operations/refusal";
export type { CurrentPage, LanguageLink, NavigationItem, PageLink } from "./pages/current-page";
export type { Block } from "./pages/page-data";
export type { Cancellation } from "./publishing/cancel";
export type { Release } from "./publishing/release";
export type { Entry } from "./queries/entry";
export type { OrderBy, Where } from "./queries/query";
export { redirect, redirects } from "./redirects/module";
export type { Piece } from "./search/excerpt";
export type { SearchResult, SearchResults } from "./search/search";
export type { Account } from "./users/account";
export { accountsOf, type Accounts, type SignInResult } from "./users/api/accounts";
export type { Criterion, PasswordPolicy } from "./users/check-password";
export type { Letter, MailTemplate } from "./users/letters";
export { definePasswordValidator, passwordValidators, type PasswordValidator } from "./users/password-policy";
export { defineTerms } from "./users/terms-entity";

export {
  defineWordPressImport,
  mapTo,
  type WordPressItem,
  type WordPressMenu,
  type WordPressMenuItem,
  type WordPressPart,
  type WordPressTerm,
} from "./transfer/wordpress/mapping";
