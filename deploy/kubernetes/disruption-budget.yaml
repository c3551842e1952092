apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: ecg-gate
spec:
  maxUnavailable: 1
  # While the database is down no replica is ready, which must not stop a node from draining.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: ecg-gate}
