import { expect, test } from "vitest";
import { batchApi } from "../support/batch-server.js";
import { billData, billNumber, bills, project, readBill } from "../support/cases.js";
import { start } from "../support/cli.js";
import { refusal } from "../support/server.js";

const ARGS = "in -s bill.json --batch -o out.json";
const sizes = (api) => api.submitted.map((lines) => lines.length);

test("sends only uncached requests, matches unordered lines, and repairs in a second batch", async () => {
  const api = batchApi((request) =>
    billNumber(request) === 3 && !request.isRepair ? '{"total":3.5}' : readBill(request),
  );
  const { run, json } = await project(bills(4), (request) =>
    request.document ? readBill(request) : api.answer(request),
  );
  await run("in/001.txt -s bill.json");

  expect((await run(`${ARGS} --price 2,2`)).code).toBe(0);

  expect(json("out.json").map(({ data }) => data)).toEqual([1, 2, 3, 4].map(billData));
  expect(sizes(api)).toEqual([3, 1]);
  expect(api.submitted[0][0]).toMatchObject({
    method: "POST",
    url: "/v1/chat/completions",
    body: { model: "gpt-6-luna" },
  });
  const { summary } = json("out.errors.json");
  expect([summary.modelCalls, summary.cost]).toEqual([4, (summary.inputTokens + summary.outputTokens) / 1e6]);
  await run(ARGS);
  expect(api.batches).toHaveLength(2);
});

test("fails the documents of failed and expired lines, and a rerun submits just those", async () => {
  let isBroken = true;
  const api = batchApi((request) => {
    const number = billNumber(request);
    if (!isBroken || number === 1) return readBill(request);
    return number === 2 ? refusal(500, "oops") : undefined;
  });
  const { run, json } = await project(bills(3), api.answer);
  expect((await run(ARGS)).code).toBe(1);
  expect(json("out.errors.json").failed.map(({ code }) => code)).toEqual(["server_error", "batch_failed"]);

  isBroken = false;
  expect((await run(ARGS)).code).toBe(0);
  expect(sizes(api)).toEqual([3, 2]);
});

test("learns from a rejected parameter", async () => {
  const api = batchApi((request) =>
    "temperature" in request.body ? refusal(400, "Unsupported value", { param: "temperature" }) : readBill(request),
  );
  const { run } = await project(bills(2), api.answer);
  expect([(await run(ARGS)).code, sizes(api)]).toEqual([0, [2, 2]]);
});

test.each([
  ["killed before it hears of the batch", "SIGKILL", /^POST \/v1\/batches/],
  ["killed while it waits", "SIGKILL", /^GET \/v1\/batches\//],
  ["stopped while it waits", "SIGTERM", /^GET \/v1\/batches\//],
])("a run that is %s is picked up, not submitted again", async (_, signal, moment) => {
  const api = batchApi(readBill);
  api.held = true;
  const { run, options, json } = await project(bills(3), (request) => {
    const answer = api.answer(request);
    if (!api.held || !moment.test(`${request.method} ${request.url}`)) return answer;
    running.child.kill(signal);
  });
  const running = start(ARGS.split(" "), options());
  await running.done;

  api.held = false;
  expect((await run(ARGS)).code).toBe(0);
  expect([json("out.json").length, sizes(api)]).toEqual([3, [3]]);
});

test("a lost answer to the submission does not submit twice", async () => {
  const api = batchApi(readBill);
  api.onCreate = () => refusal(502, "Bad gateway");
  const { run } = await project(bills(2), api.answer);
  expect([(await run(ARGS)).code, sizes(api)]).toEqual([0, [2]]);
});

test("a server with no Batch API stops the run", async () => {
  const { run, json } = await project(bills(2), () => refusal(404, "Not found"));
  expect(await run(ARGS)).toMatchObject({ code: 3, stderr: expect.stringContaining("Drop --batch") });
  expect(json("out.errors.json").failed).toHaveLength(2);
});
