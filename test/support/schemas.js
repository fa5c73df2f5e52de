import { nodes } from "kor-extract";
import { z } from "zod";

export const playerNodes = nodes.object({
  id: "player",
  description: "A request to a music player",
  attributes: [
    nodes.text({ id: "song", description: "Songs to play", many: true }),
    nodes.text({
      id: "artist",
      description: "Artists to play",
      many: true,
      examples: [["Tracks by Nina Simone", "Nina Simone"]],
    }),
    nodes.selection({
      id: "action",
      description: "What to do",
      options: [nodes.option({ id: "play" }), nodes.option({ id: "stop", examples: ["Silence, please"] })],
      examples: [["Put something on", "play"]],
      nullExamples: ["What a fine day"],
    }),
  ],
});

export const playerZod = z
  .object({
    song: z.array(z.string()).optional().describe("Songs to play"),
    artist: z
      .array(z.string())
      .optional()
      .meta({ description: "Artists to play", examples: [["Tracks by Nina Simone", "Nina Simone"]] }),
    action: z.enum(["play", "stop"]).meta({
      description: "What to do",
      options: { stop: { examples: ["Silence, please"] } },
      examples: [["Put something on", "play"]],
      nullExamples: ["What a fine day"],
    }),
  })
  .meta({ title: "player", description: "A request to a music player" });

export const people = nodes.object({
  id: "people",
  description: "People in the text",
  many: true,
  attributes: [nodes.text({ id: "name" }), nodes.number({ id: "age" }), nodes.bool({ id: "adult" })],
  examples: [["Alice is 7", [{ name: "Alice", age: 7, adult: false }]]],
});

export const owners = nodes.object({
  id: "owners",
  description: "People and their pets",
  many: true,
  attributes: [
    nodes.text({ id: "name" }),
    nodes.object({
      id: "pets",
      many: true,
      attributes: [nodes.text({ id: "name" }), nodes.number({ id: "legs" })],
      examples: [["Rex walks on 4 legs", [{ name: "Rex", legs: 4 }]]],
    }),
  ],
  examples: [
    ["Alice keeps Polly", [{ name: "Alice", pets: [{ name: "Polly" }] }]],
    ["Nobody is here", []],
  ],
});
