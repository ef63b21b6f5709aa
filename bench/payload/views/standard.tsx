import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Block } from "./block";
import { findPage, listMenu } from "./read-pages";

interface Props {
  params: Promise<{ path?: string[] }>;
}

const pathIn = async ({ params }: Props): Promise<string> => `/${(await params).path?.join("/") ?? ""}`;

export async function generateMetadata(props: Props): Promise<Metadata> {
  const title = (await findPage(await pathIn(props)))?.title;
  return { title, openGraph: { title, type: "website" } };
}

export async function Standard(props: Props): Promise<ReactNode> {
  const [page, menu] = await Promise.all([findPage(await pathIn(props)), listMenu()]);
  if (!page) notFound();
  return (
    <>
      <nav aria-label="Main">
        {menu.map((item) => (
          <a key={item.id} href={item.path ?? ""}>
            {item.title}
          </a>
        ))}
      </nav>
      <nav aria-label="Breadcrumbs">
        {page.breadcrumbs?.map((item) => (
          <a key={item.id} href={item.url ?? ""}>
            {item.label}
          </a>
        ))}
      </nav>
      <main>
        <h1>{page.title}</h1>
        <p>{page.lead}</p>
        {page.main?.map((block) => (
          <Block key={block.id} block={block} />
        ))}
      </main>
      <footer>The text of this site is generated.</footer>
    </>
  );
}
