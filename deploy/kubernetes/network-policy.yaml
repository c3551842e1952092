# Requests come in on one port, and nothing goes out but to DNS and PostgreSQL. Add `from` and `to`
# to narrow that to your ingress, your Prometheus and your database.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ecg-gate
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: ecg-gate}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports:
        - {protocol: TCP, port: 8080}
  egress:
    - ports:
        - {protocol: UDP, port: 53}
        - {protocol: TCP, port: 53}
        - {protocol: TCP, port: 5432}
