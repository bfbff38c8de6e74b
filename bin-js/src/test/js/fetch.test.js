import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { BinError, COMPACT, decode, encode, fetchCompact } from "../../main/js/compact.js";

/** Starts a server for one test, and returns its URL. */
async function serve(context, handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  context.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}

const answering = (context, status, type, body) =>
  serve(context, (_, response) => response.writeHead(status, { "Content-Type": type }).end(body));

test("asks for compact, and keeps the caller's request", async (context) => {
  const url = await serve(context, async (request, response) => {
    const seen = [request.headers.accept, request.headers.tenant, decode(await buffer(request))];
    response.writeHead(200, { "Content-Type": COMPACT }).end(encode(seen));
  });
  const init = { method: "POST", headers: { Tenant: "a" }, body: encode({ id: 1 }) };
  const expected = [`${COMPACT}, application/json;q=0.9`, "a", { id: 1 }];
  assert.deepEqual(await fetchCompact(url, init), expected);
  assert.deepEqual(await fetchCompact(new Request(url, init)), expected);
});

test("takes JSON, and an empty body", async (context) => {
  const hal = await answering(context, 200, "application/hal+json;charset=UTF-8", '{"a":"é"}');
  assert.deepEqual(await fetchCompact(hal), { a: "é" });
  assert.equal(await fetchCompact(await answering(context, 204, COMPACT)), undefined);
});

test("never drops digits of JSON when asked for bigint", async (context) => {
  const url = await answering(context, 200, "application/json", "[9007199254740993,1]");
  const result = fetchCompact(url, {}, { bigint: true });
  const seesSource = JSON.parse("1", (_key, _value, found) => found !== undefined);
  if (seesSource) assert.deepEqual(await result, [9007199254740993n, 1]);
  else await assert.rejects(result, /drops digits/);
});

test("rejects a failed response with its body", async (context) => {
  const problem = { status: 404, detail: "No order 7" };
  const missing = await answering(context, 404, COMPACT, encode(problem));
  await assert.rejects(fetchCompact(missing), { message: /404: No order 7/, body: problem });
  const proxy = await answering(context, 502, "text/html", "<h1>Bad gateway</h1>");
  await assert.rejects(fetchCompact(proxy), {
    name: "ResponseError",
    body: "<h1>Bad gateway</h1>",
  });
});

test("refuses another media type, and a body over the limit", async (context) => {
  await assert.rejects(fetchCompact(await answering(context, 200, "text/html", "a")), /text\/html/);
  const large = await answering(context, 200, "application/json", "[1,2,3]");
  await assert.rejects(fetchCompact(large, {}, { maxMessageBytes: 4 }), { kind: "limit" });
});

test("throws a BinError for bad JSON, and keeps the text of a failed response", async (context) => {
  const url = await answering(context, 200, "application/json", '{"a":');
  for (const options of [{}, { bigint: true }]) {
    await assert.rejects(fetchCompact(url, {}, options), (error) => {
      assert.ok(error instanceof BinError);
      assert.equal(error.kind, "malformed");
      return error.cause instanceof SyntaxError;
    });
  }
  const failed = await answering(context, 500, "application/json", '{"a":');
  await assert.rejects(fetchCompact(failed), { name: "ResponseError", body: '{"a":' });
});
