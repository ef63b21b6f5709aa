import config from "@payload-config";
import { RootPage } from "@payloadcms/next/views";
import type { ComponentProps, ReactNode } from "react";
import { importMap } from "../importMap";

type Props = Pick<ComponentProps<typeof RootPage>, "params" | "searchParams">;

export default function AdminPage({ params, searchParams }: Props): ReactNode {
  return <RootPage {...{ config, importMap, params, searchParams }} />;
}
