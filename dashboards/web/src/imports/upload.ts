import type { Problem, Upload } from "@raceway/api";
import { checkSession } from "../accounts/session-state.ts";

/** With XMLHttpRequest, since fetch does not tell how much has been sent. */
export function uploadFile(file: File, signal: AbortSignal, onSent: (bytes: number) => void): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `api/v1/uploads?name=${encodeURIComponent(file.name)}`);
    request.setRequestHeader("content-type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onSent(loaded);
    request.onloadend = () => {
      if (request.status === 201) return resolve(request.response);
      if (request.status === 401 || request.status === 403) checkSession();
      const detail = (request.response as Problem | null)?.detail;
      reject(new Error(detail ?? `${file.name} did not arrive. Check the connection, and any proxy's size limit.`));
    };
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
