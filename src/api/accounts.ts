import { z } from "zod";
import { accountSchema, text } from "./common";

export const signInSchema = z.object({ name: text(200), password: text(1000) });

export const sessionSchema = z.object({ account: accountSchema, hasAccounts: z.boolean() });
export type Session = z.infer<typeof sessionSchema>;

export const tokenSchema = z.object({ id: z.int(), label: z.string(), at: z.string() });
export type Token = z.infer<typeof tokenSchema>;

export const passwordChangeSchema = z.object({ current: text(1000), password: text(1000) });
