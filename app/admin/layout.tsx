export { default } from "footlight/routes/admin-layout";
