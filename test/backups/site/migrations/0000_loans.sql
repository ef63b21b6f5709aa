CREATE TABLE "app"."loans" (
	"number" serial PRIMARY KEY,
	"book_id" uuid NOT NULL REFERENCES "footlight"."entries" ("id"),
	"reader" text NOT NULL
);
