import { withPayload } from "@payloadcms/next/withPayload";

export default withPayload({
  turbopack: { root: process.cwd() },
  // Footlight's build does not check types either.
  typescript: { ignoreBuildErrors: true },
  // The form of the long page is over the default of 1 MB.
  experimental: { serverActions: { bodySizeLimit: "5mb" } },
});
