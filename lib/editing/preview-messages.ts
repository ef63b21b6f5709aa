/** From the preview to the editor: it has loaded, and listens. */
export const PREVIEW_READY = "footlight:preview-ready";

/** From the editor to the preview: the draft has changed. */
export const REFRESH_PREVIEW = "footlight:refresh-preview";
