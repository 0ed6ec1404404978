CREATE TABLE "complaints" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"openid" text NOT NULL,
	"request_id" text NOT NULL,
	"category" text NOT NULL,
	"text" text NOT NULL,
	"version" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "rating_counts" (
	"appid" text NOT NULL,
	"stars" integer NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "rating_counts_appid_stars_pk" PRIMARY KEY("appid","stars")
);
--> statement-breakpoint
CREATE TABLE "ratings" (
	"id" text PRIMARY KEY NOT NULL,
	"appid" text NOT NULL,
	"openid" text NOT NULL,
	"stars" integer NOT NULL,
	"text" text NOT NULL,
	"version" text NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "requests" ALTER COLUMN "requested_by" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "complaints" ADD CONSTRAINT "complaints_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "complaints" ADD CONSTRAINT "complaints_request_id_requests_id_fk" FOREIGN KEY ("request_id") REFERENCES "public"."requests"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rating_counts" ADD CONSTRAINT "rating_counts_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "ratings" ADD CONSTRAINT "ratings_appid_programs_appid_fk" FOREIGN KEY ("appid") REFERENCES "public"."programs"("appid") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "complaints_appid_id_index" ON "complaints" USING btree ("appid","id");--> statement-breakpoint
CREATE INDEX "complaints_appid_openid_index" ON "complaints" USING btree ("appid","openid");--> statement-breakpoint
CREATE INDEX "complaints_request_id_id_index" ON "complaints" USING btree ("request_id","id");--> statement-breakpoint
CREATE UNIQUE INDEX "ratings_appid_openid_index" ON "ratings" USING btree ("appid","openid");--> statement-breakpoint
CREATE INDEX "ratings_appid_id_index" ON "ratings" USING btree ("appid","id");--> statement-breakpoint
CREATE INDEX "ratings_appid_created_at_index" ON "ratings" USING btree ("appid","created_at");