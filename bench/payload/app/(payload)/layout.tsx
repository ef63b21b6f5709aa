import "@payloadcms/next/css";
import config from "@payload-config";
import { handleServerFunctions, RootLayout } from "@payloadcms/next/layouts";
import type { ServerFunctionClientArgs } from "payload";
import type { ReactNode } from "react";
import { importMap } from "./admin/importMap";

async function answer(call: ServerFunctionClientArgs): Promise<unknown> {
  "use server";
  return handleServerFunctions({ ...call, config, importMap });
}

export default function AdminLayout({ children }: { children: ReactNode }): ReactNode {
  return <RootLayout {...{ config, importMap, children }} serverFunction={answer} />;
}
