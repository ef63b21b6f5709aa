import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import {
  DeleteObjectCommand,
  GetObjectCommand,
  NoSuchKey,
  PutObjectCommand,
  S3Client,
} from "@aws-sdk/client-s3";
import type { Storage } from "./storage";

export interface S3Settings {
  readonly bucket: string;
  /** Without one, the bucket is at Amazon. */
  readonly endpoint: string | undefined;
  readonly region: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  /** What the names of its objects start with. */
  readonly prefix?: string;
}

export function s3Storage({ bucket, endpoint, region, prefix = "", ...credentials }: S3Settings): Storage {
  const client = new S3Client({
    ...{ endpoint, region, credentials },
    forcePathStyle: endpoint !== undefined,
    // The SDK's own checksums need a chunked encoding that many compatible servers store as it is.
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
    // Each download holds a socket for as long as its visitor takes.
    requestHandler: {
      connectionTimeout: 10_000,
      httpAgent: { maxSockets: Infinity },
      httpsAgent: { maxSockets: Infinity },
    },
  });
  const objectFor = (hash: string) => ({ Bucket: bucket, Key: `${prefix}files/${hash}` });
  return {
    async put(hash, path) {
      const ContentLength = (await stat(path)).size;
      const Body = createReadStream(path);
      await client
        .send(new PutObjectCommand({ ...objectFor(hash), Body, ContentLength }))
        .finally(() => Body.destroy());
    },
    async read(hash, range) {
      try {
        const Range = range && `bytes=${range.start}-${range.end}`;
        const { Body, ContentLength = 0 } = await client.send(
          new GetObjectCommand({ ...objectFor(hash), Range }),
        );
        return { body: Body as Readable, length: ContentLength };
      } catch (error) {
        if (error instanceof NoSuchKey) return undefined;
        throw error;
      }
    },
    remove: async (hash) => void (await client.send(new DeleteObjectCommand(objectFor(hash)))),
  };
}
