export { GET } from "footlight/routes/api";
