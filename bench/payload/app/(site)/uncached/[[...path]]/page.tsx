export { Standard as default, generateMetadata } from "@/views/standard";

export const dynamic = "force-dynamic";
