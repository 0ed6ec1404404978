CREATE TABLE "review_policies" (
	"superapp_id" text PRIMARY KEY NOT NULL,
	"target_hours" integer NOT NULL,
	"claim_minutes" integer NOT NULL,
	"approves_routine_updates" boolean NOT NULL,
	"requires_checklist" boolean NOT NULL,
	"checklist" jsonb NOT NULL,
	"reasons" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "submissions" (
	"request_id" text PRIMARY KEY NOT NULL,
	"sealed_test_account" text,
	"release_percent" integer,
	"release_problem" jsonb,
	"lane" integer DEFAULT 1 NOT NULL,
	"expedite_status" text,
	"expedite_reason" text,
	"claimed_by" text,
	"claimed_until" timestamp (3) with time zone,
	"risk_rank" integer DEFAULT 3 NOT NULL,
	"risk_reasons" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"ticked" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"rejection_reasons" jsonb DEFAULT '[]'::jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "accepted_findings" (
	"appid" text NOT NULL,
	"key" text NOT NULL,
	"note" text NOT NULL,
	"accepted_by" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "accepted_findings_appid_key_pk" PRIMARY KEY("appid","key")
);
--> statement-breakpoint
CREATE TABLE "review_comments" (
	"id" text PRIMARY KEY NOT NULL,
	"version_id" text NOT NULL,
	"thread_id" text NOT NULL,
	"anchor" jsonb,
	"author_id" text NOT NULL,
	"body" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "source_indexes" (
	"version_id" text PRIMARY KEY NOT NULL,
	"pack" text NOT NULL,
	"files" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "review_policies" ADD CONSTRAINT "review_policies_superapp_id_superapps_id_fk" FOREIGN KEY ("superapp_id") REFERENCES "public"."superapps"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "submissions" ADD CONSTRAINT "submissions_request_id_requests_id_fk" FOREIGN KEY ("request_id") REFERENCES "public"."requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "submissions" ADD CONSTRAINT "submissions_claimed_by_people_id_fk" FOREIGN KEY ("claimed_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "accepted_findings" ADD CONSTRAINT "accepted_findings_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "accepted_findings" ADD CONSTRAINT "accepted_findings_accepted_by_people_id_fk" FOREIGN KEY ("accepted_by") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "review_comments" ADD CONSTRAINT "review_comments_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "review_comments" ADD CONSTRAINT "review_comments_author_id_people_id_fk" FOREIGN KEY ("author_id") REFERENCES "public"."people"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "source_indexes" ADD CONSTRAINT "source_indexes_version_id_versions_id_fk" FOREIGN KEY ("version_id") REFERENCES "public"."versions"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "review_comments_version_id_id_index" ON "review_comments" USING btree ("version_id","id");--> statement-breakpoint
-- Versions that were submitted before join the queue as they stand.
INSERT INTO "submissions" ("request_id") SELECT "id" FROM "requests" WHERE "type" = 'version';
