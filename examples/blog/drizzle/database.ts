import { PGlite } from '@electric-sql/pglite'
import { drizzle } from 'drizzle-orm/pglite'
import * as schema from './schema.js'

// An application would leave these to drizzle-kit.
const TABLES = `
  CREATE TABLE author (id serial PRIMARY KEY, name text NOT NULL, "passwordHash" text NOT NULL);
  CREATE TABLE tag (id serial PRIMARY KEY, name text NOT NULL);
  CREATE TABLE post (id serial PRIMARY KEY, title text NOT NULL, summary text, settings jsonb NOT NULL,
    "createdAt" timestamptz NOT NULL DEFAULT now(), "updatedAt" timestamptz NOT NULL DEFAULT now(),
    "authorId" integer NOT NULL REFERENCES author);
  CREATE TABLE post_tags ("postId" integer REFERENCES post, "tagId" integer REFERENCES tag, PRIMARY KEY ("postId", "tagId"));
`

/** An empty Postgres database in memory. */
export async function openDatabase() {
  const client = new PGlite()
  await client.exec(TABLES)
  return drizzle({ client, schema })
}
