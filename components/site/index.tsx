export { currentPage } from "./current-page";
export { RichText } from "./rich-text";
