import { listPages } from "@/views/read-pages";

export { Standard as default, generateMetadata } from "@/views/standard";

export async function generateStaticParams(): Promise<{ path: string[] }[]> {
  return (await listPages()).map(({ path }) => ({ path: path?.split("/").filter(Boolean) ?? [] }));
}
