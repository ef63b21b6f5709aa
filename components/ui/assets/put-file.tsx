/** Uploads a file, and gives the answer. `fetch` does not tell how much it has sent. */
export function putFile<Answer>(
  url: string,
  file: File,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    const fail = (message: string): void => reject(new Error(message));
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () => {
      const isOwnAnswer = request.getResponseHeader("content-type")?.startsWith("text/plain");
      if (request.status === 201) resolve(JSON.parse(request.responseText) as Answer);
      else if (isOwnAnswer) fail(request.responseText.trim());
      else if (request.status === 413)
        fail(`"${file.name}" is larger than the proxy in front of the site allows.`);
      else
        fail(
          `"${file.name}" could not be sent. Check your connection, and that it is a file and not a folder.`,
        );
    };
    signal.addEventListener("abort", () => request.abort());
    request.open("PUT", url);
    request.send(file);
  });
}
