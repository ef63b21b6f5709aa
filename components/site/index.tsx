export { currentPage } from "./current-page";
export { RichText } from "./rich-text";
export { Image, type ImageProps } from "./image";

export { Form } from "../forms/form";
