// Starts Swagger UI from a file, since pages may hold no script. By default it would send the schema to a validator.
const place = document.getElementById("api-docs");
SwaggerUIBundle({ domNode: place, url: place.dataset.schema, validatorUrl: null, defaultModelsExpandDepth: -1, syntaxHighlight: false });
