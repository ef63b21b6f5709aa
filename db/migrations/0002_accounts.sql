CREATE TABLE "footlight"."access_rules" (
	"entry_id" uuid PRIMARY KEY NOT NULL,
	"visitors" text[],
	"readers" text[],
	"writers" text[],
	"is_subtree" boolean NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."roles" (
	"id" text PRIMARY KEY NOT NULL,
	"area" text NOT NULL,
	"name" text NOT NULL,
	"grants" text[] NOT NULL,
	"requires_two_factor" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."audit" (
	"id" uuid PRIMARY KEY NOT NULL,
	"at" timestamp with time zone NOT NULL,
	"actor_id" uuid,
	"actor_name" text NOT NULL,
	"address" text,
	"topic" text NOT NULL,
	"event" text NOT NULL,
	"subject_id" uuid,
	"type" text,
	"title" text NOT NULL,
	"detail" text
);
--> statement-breakpoint
CREATE TABLE "footlight"."mails" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid,
	"recipient" text NOT NULL,
	"subject" text NOT NULL,
	"body" text NOT NULL,
	"state" text NOT NULL,
	"error" text,
	"created_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "footlight"."acceptances" (
	"user_id" uuid NOT NULL,
	"version" text NOT NULL,
	"revision_id" uuid NOT NULL,
	"accepted_at" timestamp with time zone NOT NULL,
	CONSTRAINT "acceptances_user_id_version_pk" PRIMARY KEY("user_id","version")
);
--> statement-breakpoint
CREATE TABLE "footlight"."identities" (
	"area" text NOT NULL,
	"issuer" text NOT NULL,
	"subject" text NOT NULL,
	"user_id" uuid NOT NULL,
	CONSTRAINT "identities_area_issuer_subject_pk" PRIMARY KEY("area","issuer","subject")
);
--> statement-breakpoint
CREATE TABLE "footlight"."rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"points" integer NOT NULL,
	"expire" bigint
);
--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ALTER COLUMN "expires_at" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ALTER COLUMN "password_hash" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."releases" ADD COLUMN "is_access" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ADD COLUMN "user_id" uuid;--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ADD COLUMN "stamp" text;--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ADD COLUMN "email_key" text;--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ADD COLUMN "completed_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ADD COLUMN "invalidated_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "login_name" text;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "login_key" text;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "roles" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "profile" jsonb DEFAULT '{}'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "must_change_password" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "totp_secret" text;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "totp_step" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "recovery_codes" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "is_disabled" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."users" ADD COLUMN "verified_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "footlight"."mails" ADD CONSTRAINT "mails_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "footlight"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."acceptances" ADD CONSTRAINT "acceptances_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "footlight"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "footlight"."identities" ADD CONSTRAINT "identities_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "footlight"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "audit_by_time" ON "footlight"."audit" USING btree ("at");--> statement-breakpoint
CREATE INDEX "audit_by_subject" ON "footlight"."audit" USING btree ("subject_id","at");--> statement-breakpoint
CREATE INDEX "identities_by_user" ON "footlight"."identities" USING btree ("user_id");--> statement-breakpoint
ALTER TABLE "footlight"."tokens" ADD CONSTRAINT "tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "footlight"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "tokens_by_user" ON "footlight"."tokens" USING btree ("user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "users_by_login_name" ON "footlight"."users" USING btree ("area","login_key");--> statement-breakpoint
INSERT INTO "footlight"."roles" ("id", "area", "name", "grants") VALUES
	('admin:administrator', 'admin', 'Administrator', '{}'),
	('visitors:anonymous', 'visitors', 'Anonymous visitors', '{*:read}');--> statement-breakpoint
-- Without roles, every author could do everything.
UPDATE "footlight"."users" SET
	"roles" = '{admin:administrator}',
	"verified_at" = "created_at",
	"email_key" = replace("email_key", 'ς', 'σ');
