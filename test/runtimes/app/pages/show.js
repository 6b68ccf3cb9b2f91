/** Puts a result, or the message of a failure, where the test looks for it. */
export async function show(work) {
  const result = await work().catch((error) => ({ name: error.name, failure: error.message }));
  const output = document.createElement("output");
  output.textContent = JSON.stringify(result);
  document.body.append(output);
}
