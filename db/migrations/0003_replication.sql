CREATE TABLE "footlight"."account_changes" (
	"user_id" uuid NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."clashes" (
	"id" uuid PRIMARY KEY NOT NULL,
	"replica" text NOT NULL,
	"subject_id" uuid NOT NULL,
	"title" text NOT NULL,
	"reason" text NOT NULL,
	"lost" jsonb NOT NULL,
	"write" text,
	"is_early" boolean NOT NULL,
	"at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."cursors" (
	"stream" text PRIMARY KEY NOT NULL,
	"at" jsonb,
	"progress" jsonb,
	"ticket" uuid NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."file_pieces" (
	"hash" text NOT NULL,
	"start" bigint NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "file_pieces_hash_start_pk" PRIMARY KEY("hash","start")
);
--> statement-breakpoint
CREATE TABLE "footlight"."handed_back" (
	"subject_id" uuid PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."installation" (
	"is_only" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"id" uuid NOT NULL,
	"role" text NOT NULL,
	"stage_names" text[] NOT NULL,
	"stages" text,
	"owner" jsonb,
	"stage_secret" text
);
--> statement-breakpoint
CREATE TABLE "footlight"."nonces" (
	"nonce" uuid PRIMARY KEY NOT NULL,
	"sent_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."outbox" (
	"id" uuid PRIMARY KEY NOT NULL,
	"turn" bigserial NOT NULL,
	"stream" text,
	"subject_id" uuid NOT NULL,
	"write" jsonb NOT NULL,
	"is_acknowledged" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."receipts" (
	"id" uuid PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."replicas" (
	"id" text PRIMARY KEY NOT NULL,
	"state" text NOT NULL,
	"offered" integer NOT NULL,
	"confirmed" integer,
	"incoming" integer DEFAULT 0 NOT NULL,
	"marks" jsonb,
	"seen_at" timestamp with time zone,
	"error" text,
	"error_at" timestamp with time zone,
	"verified_at" timestamp with time zone,
	"drift" integer DEFAULT 0 NOT NULL,
	"request" text,
	"request_id" uuid
);
--> statement-breakpoint
CREATE TABLE "footlight"."staged" (
	"stream" text NOT NULL,
	"id" uuid NOT NULL,
	"parcel" jsonb,
	CONSTRAINT "staged_stream_id_pk" PRIMARY KEY("stream","id")
);
--> statement-breakpoint
CREATE TABLE "footlight"."transfers" (
	"id" uuid PRIMARY KEY NOT NULL,
	"replica" text NOT NULL,
	"stream" text NOT NULL,
	"kind" text NOT NULL,
	"release" integer NOT NULL,
	"size" integer NOT NULL,
	"started_at" timestamp with time zone NOT NULL,
	"ended_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "footlight"."plans" ADD COLUMN "back_to" text;--> statement-breakpoint
ALTER TABLE "footlight"."releases" ADD COLUMN "is_cancelling" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "unlocked_at" timestamp with time zone;--> statement-breakpoint
CREATE INDEX "clashes_by_subject" ON "footlight"."clashes" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "outbox_in_turn" ON "footlight"."outbox" USING btree ("is_acknowledged","turn");--> statement-breakpoint
CREATE INDEX "outbox_by_subject" ON "footlight"."outbox" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "transfers_by_time" ON "footlight"."transfers" USING btree ("ended_at");