export { default } from "footlight/routes/admin-page";
