export { default } from "footlight/routes/site-page";
