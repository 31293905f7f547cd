/** How every report begins, whatever its version. */
export const htmlOpening = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="Strainbook`;
