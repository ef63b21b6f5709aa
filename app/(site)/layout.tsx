export { default } from "footlight/routes/site-layout";
