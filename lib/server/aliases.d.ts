// `withFootlight` points these names at the project's own files.

declare module "footlight-site" {
  const site: import("#lib/model/site").Site;
  export default site;
}

declare module "footlight-site-editors" {
  const editors: readonly import("#lib/fields/editor-contract").FieldEditor[];
  export default editors;
}
