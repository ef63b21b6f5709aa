ALTER TABLE "footlight"."submissions" ADD COLUMN "stage" jsonb;--> statement-breakpoint
ALTER TABLE "footlight"."submissions" ADD COLUMN "is_held" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."job_runs" ADD COLUMN "subject" jsonb;--> statement-breakpoint
ALTER TABLE "footlight"."job_runs" ADD COLUMN "key" text;--> statement-breakpoint
ALTER TABLE "footlight"."deliveries" ADD COLUMN "earlier_attempts" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "footlight"."deliveries" ADD COLUMN "history" jsonb DEFAULT '[]'::jsonb NOT NULL;