CREATE TABLE "advisories" (
	"id" text NOT NULL,
	"library" text NOT NULL,
	"versions" text NOT NULL,
	"severity" text NOT NULL,
	"summary" text NOT NULL,
	"url" text,
	"imported_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "advisories_id_library_pk" PRIMARY KEY("id","library")
);
--> statement-breakpoint
CREATE TABLE "evidence" (
	"version_id" text PRIMARY KEY NOT NULL,
	"status" text NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"report" jsonb,
	"asked_at" timestamp (3) with time zone NOT NULL,
	"finished_at" timestamp (3) with time zone
);
--> statement-breakpoint
ALTER TABLE "evidence" ADD CONSTRAINT "evidence_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "advisories_library_index" ON "advisories" USING btree ("library");