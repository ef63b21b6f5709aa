export { default } from "footlight/routes/preview-page";
