# Compiled as it stands: the node loop works on Python objects in either arithmetic.
