/** A request that cannot be met, with the HTTP status that says why. */
export class Refusal extends Error {
  readonly statusCode: number;

  constructor(statusCode: number, message: string) {
    super(message);
    this.statusCode = statusCode;
  }
}

export function noSuchAxis(id: string): Refusal {
  return new Refusal(404, `There is no axis ${JSON.stringify(id)}. GET /api/v1/axes lists them.`);
}
