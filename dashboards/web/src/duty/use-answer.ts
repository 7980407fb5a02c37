import { useEffect, useState } from "react";
import { get, type Resource } from "../monitor/requests.ts";

/**
 * The answer to a question that the user put. Unlike `useResource`, a refusal is not tried again, and it takes the
 * last answer away, which would otherwise pass for this one.
 */
export function useAnswer<Data>(path: string, revision: string | number): Resource<Data> & { isStale: boolean } {
  const [answer, setAnswer] = useState<Resource<Data> & { question?: string }>({});
  const question = `${revision} ${path}`;
  useEffect(() => {
    let wanted = true;
    get<Data>(path).then(
      (data) => wanted && setAnswer({ data, question }),
      ({ message }) => wanted && setAnswer({ error: message, question }),
    );
    return () => {
      wanted = false;
    };
  }, [path, question]);
  return { ...answer, isStale: answer.question !== question };
}
